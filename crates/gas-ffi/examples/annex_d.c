/* ISO 6976 Annex D, example 1, through the C API. The exit status is 0 if every figure matches. */
#include <stdio.h>
#include <string.h>

#include "gasq.h"

static int show(const char *name, double value, const char *printed) {
    char text[32];
    snprintf(text, sizeof text, "%.6f", value);
    printf("%-32s %s\n", name, text);
    return strcmp(text, printed) != 0;
}

int main(void) {
    GasqAmount gas[] = {
        {GASQ_METHANE, 93.3212, 0.0346},  {GASQ_ETHANE, 2.5656, 0.0243},         {GASQ_PROPANE, 1.5368, 0.0148},
        {GASQ_NITROGEN, 1.0350, 0.0195},  {GASQ_CARBON_DIOXIDE, 1.5414, 0.0111},
    };
    const size_t count = sizeof gas / sizeof gas[0];
    const GasqConditions iso = {GASQ_TEMPERATURE_CELSIUS15, GASQ_TEMPERATURE_CELSIUS15, 101.325};
    GasqProperties value, u;
    double raw_sum;

    GasqStatus status = gasq_normalize(gas, count, &raw_sum);
    if (status == GASQ_STATUS_OK) status = gasq_iso6976(gas, count, iso, 0, &value);
    if (status == GASQ_STATUS_OK) status = gasq_iso6976_uncertainty(gas, count, iso, 0, GASQ_CORRELATION_IDENTITY, NULL, &u);
    if (status != GASQ_STATUS_OK) {
        fprintf(stderr, "%s\n", gasq_status_text(status));
        return 1;
    }

    int wrong = show("molar mass, kg/kmol", value.molar_mass, "17.388430");
    wrong += show("gross calorific value, kJ/mol", value.gross_cv_molar, "906.179959");
    wrong += show("  standard uncertainty", u.gross_cv_molar, "0.615610");
    wrong += show("gross calorific value, MJ/kg", value.gross_cv_mass, "52.113961");
    wrong += show("  standard uncertainty", u.gross_cv_mass, "0.024301");
    wrong += show("gross calorific value, MJ/m3", value.gross_cv_volume, "38.410611");
    wrong += show("  standard uncertainty", u.gross_cv_volume, "0.026267");
    return wrong;
}
