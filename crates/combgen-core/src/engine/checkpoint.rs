//! Lets the program around the library stop a long call, as Python must at Ctrl-C.
//!
//! A loop that no budget ends within seconds calls [`checkpoint`] on each round. That does nothing
//! until a hook is installed. The hook stops the work by unwinding, which frees all that it held.

#[cfg(feature = "std")]
static HOOK: std::sync::OnceLock<fn()> = std::sync::OnceLock::new();

/// Makes every [`checkpoint`], on any thread, call `hook`. Only the first hook is kept.
#[cfg(feature = "std")]
pub fn on_checkpoint(hook: fn()) {
    HOOK.get_or_init(|| hook);
}

/// A place at which the work may be stopped.
#[inline]
pub fn checkpoint() {
    #[cfg(feature = "std")]
    if let Some(hook) = HOOK.get() {
        core::hint::cold_path();
        hook();
    }
}

#[cfg(feature = "std")]
static PROGRESS: std::sync::OnceLock<fn(u64, u64)> = std::sync::OnceLock::new();

/// Makes a scan of all objects tell `hook`, from any thread, how many it has done and how many there
/// are. Only the first hook is kept.
#[cfg(feature = "std")]
pub fn on_progress(hook: fn(u64, u64)) {
    PROGRESS.get_or_init(|| hook);
}

#[cfg_attr(not(feature = "std"), expect(unused_variables))]
pub(crate) fn report_progress(done: u64, all: u64) {
    #[cfg(feature = "std")]
    if let Some(hook) = PROGRESS.get() {
        hook(done, all);
    }
}
