//! Pages of memory, and how many can be had.

use std::ptr::{null, null_mut};

use windows_sys::Win32::System::JobObjects::{
    JOB_OBJECT_LIMIT_JOB_MEMORY, JOB_OBJECT_LIMIT_PROCESS_MEMORY, JOBOBJECT_EXTENDED_LIMIT_INFORMATION,
    JobObjectExtendedLimitInformation, QueryInformationJobObject,
};
use windows_sys::Win32::System::Memory::{
    MEM_COMMIT, MEM_RELEASE, MEM_RESERVE, PAGE_READWRITE, VirtualAlloc, VirtualFree,
};
use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};

/// Zeroed pages.
pub fn map(bytes: usize) -> Option<*mut u8> {
    // SAFETY: new pages at an address of the system's choice touch no memory that is in use.
    let start = unsafe { VirtualAlloc(null(), bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE) };
    (!start.is_null()).then_some(start.cast())
}

/// The range is all that one call of [`map`] gave, and is not used again.
pub unsafe fn unmap(start: *mut u8, _bytes: usize) {
    // SAFETY: the caller's promise.
    unsafe { VirtualFree(start.cast(), 0, MEM_RELEASE) };
}

/// The least of what the system can still commit, and the limits of the job that the process belongs to.
pub fn memory_limit() -> Option<u64> {
    let mut status = MEMORYSTATUSEX { dwLength: size_of::<MEMORYSTATUSEX>() as u32, ..Default::default() };
    // SAFETY: the call only fills in `status`, whose size it is told.
    let free = (unsafe { GlobalMemoryStatusEx(&mut status) } != 0).then_some(status.ullAvailPageFile);

    let mut job = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    let (class, size) = (JobObjectExtendedLimitInformation, size_of_val(&job) as u32);
    // SAFETY: the same for `job`. No handle means this process's job, and without one no flag is set.
    unsafe { QueryInformationJobObject(null_mut(), class, (&raw mut job).cast(), size, null_mut()) };
    let limit = |flag, bytes| (job.BasicLimitInformation.LimitFlags & flag != 0).then_some(bytes as u64);
    let of_process = limit(JOB_OBJECT_LIMIT_PROCESS_MEMORY, job.ProcessMemoryLimit);
    let of_job = limit(JOB_OBJECT_LIMIT_JOB_MEMORY, job.JobMemoryLimit);
    [free, of_process, of_job].into_iter().flatten().min()
}
