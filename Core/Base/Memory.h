#pragma once

namespace igapml {

/// Bytes that this process can still allocate: the least of the machine's available memory, its
/// control group's allowance and its address-space limit.
double freeMemory();

} // namespace igapml
