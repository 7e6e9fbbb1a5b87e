//! How much memory a parser needs beyond its result, with ten times the input.
//!
//! It is apart from the times, since the allocator that counts copies whatever grows.

use peak_alloc::PeakAlloc;
use unleft_bench::growth::workloads;
use unleft_bench::measure::{print_header, print_row};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() {
    print_header(&["Input", "Heap kB for 4 MB", "for 40 MB"]);
    for workload in workloads() {
        let beyond_result = |input| {
            HEAP.reset_peak_usage();
            let _result = (workload.parse)(input);
            HEAP.peak_usage() - HEAP.current_usage()
        };
        print_row(
            workload.name,
            workload.inputs().map(beyond_result).map(|bytes| format!("{:.1}", bytes as f64 / 1e3)),
        );
    }
}
