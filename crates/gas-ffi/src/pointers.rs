//! Turning the caller's pointers into references. Each function needs only that a pointer which is
//! aligned and not null is valid for what is asked.

use core::ffi::{CStr, c_char};

use crate::GasqStatus;

pub(crate) fn check<T>(pointer: *const T) -> Result<(), GasqStatus> {
    if pointer.is_null() || !pointer.is_aligned() { Err(GasqStatus::BadPointer) } else { Ok(()) }
}

pub(crate) unsafe fn slice<'a, T>(pointer: *const T, count: usize) -> Result<&'a [T], GasqStatus> {
    check(pointer)?;
    // SAFETY: checked above, and valid for `count` items by this module's contract.
    Ok(unsafe { core::slice::from_raw_parts(pointer, count) })
}

/// Writes `blank` first, so that a failed call never leaves an earlier result standing.
pub(crate) unsafe fn output<'a, T>(pointer: *mut T, blank: T) -> Result<&'a mut T, GasqStatus> {
    check(pointer)?;
    // SAFETY: checked above, and valid for writing by this module's contract.
    unsafe {
        pointer.write(blank);
        Ok(&mut *pointer)
    }
}

pub(crate) unsafe fn text<'a>(pointer: *const c_char) -> Result<&'a str, GasqStatus> {
    check(pointer)?;
    // SAFETY: checked above, and terminated by this module's contract.
    unsafe { CStr::from_ptr(pointer) }.to_str().map_err(|_| GasqStatus::BadEnum)
}
