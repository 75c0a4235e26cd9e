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

/// Blanks an array of structs that start with their size as a `u32`, which the first must have set.
/// A caller built against a later header has larger ones, whose further fields are left alone.
#[allow(dead_code, reason = "which functions exist depends on the features")]
pub(crate) unsafe fn sized_outputs<'a, T: Copy + 'a>(
    first: *mut T,
    count: usize,
    blank: T,
) -> Result<impl Iterator<Item = &'a mut T>, GasqStatus> {
    check(first)?;
    // SAFETY: checked above, and there is a first struct with its size by this module's contract.
    let size = if count > 0 { unsafe { first.cast::<u32>().read() } } else { 0 };
    let stride = size as usize;
    if stride < size_of::<T>()
        || stride > 16 * size_of::<T>()
        || !stride.is_multiple_of(align_of::<T>())
    {
        return Err(GasqStatus::BadSize);
    }
    let slot = move |index: usize| first.wrapping_byte_add(index.wrapping_mul(stride));
    for slot in (0..count).map(slot) {
        // SAFETY: valid for `count` structs of that size by this module's contract.
        unsafe {
            slot.write(blank);
            slot.cast::<u32>().write(size);
        }
    }
    // SAFETY: each has just been written, and none overlaps another.
    Ok((0..count).map(move |index| unsafe { &mut *slot(index) }))
}

/// As [`sized_outputs`], for one.
#[allow(dead_code, reason = "which functions exist depends on the features")]
pub(crate) unsafe fn sized_output<'a, T: Copy + 'a>(
    pointer: *mut T,
    blank: T,
) -> Result<&'a mut T, GasqStatus> {
    // SAFETY: as this module's contract says.
    unsafe { sized_outputs(pointer, 1, blank) }?.next().ok_or(GasqStatus::BadSize)
}
