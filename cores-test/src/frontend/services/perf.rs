//! The performance interface: a clock, the processor's features, and counters for profiling.

use std::sync::LazyLock;
use std::time::Instant;

use libretro_rs::sys::*;

use crate::c_text;
use crate::frontend::host::in_callback;

pub const INTERFACE: retro_perf_callback = retro_perf_callback {
    get_time_usec: Some(time),
    get_cpu_features: Some(cpu_features),
    get_perf_counter: Some(ticks),
    perf_register: Some(register),
    perf_start: Some(start),
    perf_stop: Some(stop),
    perf_log: Some(log_counters),
};

#[derive(Default)]
pub struct Perf {
    /// The game's time in microseconds. It follows the frames and not the wall clock, so that a
    /// core that steers by it runs the same way every time.
    pub time: retro_time_t,
    counters: Vec<*const retro_perf_counter>,
}

// SAFETY: the counters belong to the core, and are read only while it calls `perf_log`.
unsafe impl Send for Perf {}

/// Each reading takes a microsecond, so that a core that waits for the clock does not hang.
extern "C" fn time() -> retro_time_t {
    let read = in_callback(|host| {
        host.perf.time += 1;
        host.perf.time
    });
    read.unwrap_or(0)
}

/// Real nanoseconds, because counters measure what the core costs.
extern "C" fn ticks() -> retro_perf_tick_t {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().as_nanos() as u64
}

unsafe extern "C" fn register(counter: *mut retro_perf_counter) {
    // SAFETY: the core passes a counter that lasts until it is unloaded.
    let Some(fields) = (unsafe { counter.as_mut() }) else { return };
    if !std::mem::replace(&mut fields.registered, true) {
        in_callback(|host| host.perf.counters.push(counter));
    }
}

unsafe extern "C" fn start(counter: *mut retro_perf_counter) {
    // SAFETY: the core passes one of its counters.
    if let Some(counter) = unsafe { counter.as_mut() } {
        counter.call_cnt = counter.call_cnt.wrapping_add(1);
        counter.start = ticks();
    }
}

unsafe extern "C" fn stop(counter: *mut retro_perf_counter) {
    // SAFETY: the core passes one of its counters.
    if let Some(counter) = unsafe { counter.as_mut() } {
        counter.total = counter.total.wrapping_add(ticks().wrapping_sub(counter.start));
    }
}

extern "C" fn log_counters() {
    for counter in in_callback(|host| host.perf.counters.clone()).unwrap_or_default() {
        // SAFETY: the core registered the counter, whose name is null or a C string.
        let (counter, name) = unsafe { (*counter, c_text::read((*counter).ident)) };
        let (calls, each) = (counter.call_cnt, counter.total / counter.call_cnt.max(1));
        log::info!(target: "core", "{}: {calls} calls of {each} ns", name.unwrap_or_default());
    }
}

extern "C" fn cpu_features() -> u64 {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let features = {
        use std::arch::is_x86_feature_detected as has;
        [
            // Every processor with SSE has these three older extensions.
            (has!("sse"), RETRO_SIMD_SSE | RETRO_SIMD_MMX | RETRO_SIMD_MMXEXT | RETRO_SIMD_CMOV),
            (has!("sse2"), RETRO_SIMD_SSE2),
            (has!("sse3"), RETRO_SIMD_SSE3),
            (has!("ssse3"), RETRO_SIMD_SSSE3),
            (has!("sse4.1"), RETRO_SIMD_SSE4),
            (has!("sse4.2"), RETRO_SIMD_SSE42),
            (has!("avx"), RETRO_SIMD_AVX),
            (has!("avx2"), RETRO_SIMD_AVX2),
            (has!("aes"), RETRO_SIMD_AES),
            (has!("popcnt"), RETRO_SIMD_POPCNT),
            (has!("movbe"), RETRO_SIMD_MOVBE),
        ]
    };
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let features = [
        (cfg!(target_arch = "aarch64"), RETRO_SIMD_NEON | RETRO_SIMD_ASIMD),
        (cfg!(all(target_arch = "arm", target_abi = "eabihf")), RETRO_SIMD_VFPV3),
    ];
    features.iter().filter(|(is_present, _)| *is_present).map(|(_, bits)| u64::from(*bits)).sum()
}
