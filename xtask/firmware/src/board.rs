//! The Cortex-M4 side: output by semihosting, the stack's measurement, and the proof of no panic.
#![allow(unsafe_code, reason = "a test rig: it reads its own stack and calls the debugger")]

use cortex_m_semihosting::{debug, syscall1};

use crate::Job;

const PAINT: u32 = 0xC0FF_EE55;
/// Twice the largest budget, and well above the program's few static variables.
const PAINTED_WORDS: usize = 8192;
/// Left alone, for the painting's own calls.
const SPARED_WORDS: usize = 16;

/// Prints every job's results, and then the peak stack of each.
pub(crate) fn run<const N: usize>(jobs: [Job; N]) -> ! {
    let (mut peaks, mut finished) = ([0; N], Some(()));
    for (job, peak) in jobs.into_iter().zip(&mut peaks) {
        let (outcome, bytes) = measured(job);
        (finished, *peak) = (finished.and(outcome), bytes);
    }
    peaks.into_iter().for_each(print);
    loop {
        debug::exit(finished.ok_or(()));
    }
}

#[inline(never)]
fn measured(job: Job) -> (Option<()>, u64) {
    let top = cortex_m::register::msp::read() as usize as *mut u32;
    let word = |depth: usize| top.wrapping_sub(depth);
    // SAFETY: this is RAM below the stack pointer that nothing uses yet, and interrupts are off.
    (SPARED_WORDS..PAINTED_WORDS).for_each(|depth| unsafe { word(depth).write_volatile(PAINT) });
    let finished = core::hint::black_box(job)(|value| print(value.to_bits()));
    // SAFETY: the same RAM, which the job has returned from.
    let deepest = (SPARED_WORDS..PAINTED_WORDS)
        .rev()
        .find(|&depth| unsafe { word(depth).read_volatile() } != PAINT);
    (finished, 4 * deepest.unwrap_or(SPARED_WORDS) as u64)
}

/// Without `core::fmt`, which has panics of its own.
fn print(bits: u64) {
    let mut line = *b"0000000000000000\n\0";
    for (digit, shift) in line.iter_mut().zip((0..16).rev()) {
        let nibble = (bits >> (4 * shift)) as u8 & 15;
        *digit = if nibble < 10 { b'0' + nibble } else { b'a' + nibble - 10 };
    }
    // SAFETY: WRITE0 takes the address of a terminated string.
    unsafe { syscall1!(WRITE0, line.as_ptr()) };
}

/// The function that it calls exists nowhere, so the image links only if no path to a panic is left.
/// The C library has its own.
#[cfg(all(target_os = "none", not(feature = "c-api")))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}
