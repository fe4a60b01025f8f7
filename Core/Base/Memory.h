#pragma once

#include <string>

namespace igapml {

/// Bytes that this process can still allocate: the least of the machine's available memory, its
/// control group's allowance and its address-space limit.
double freeMemory();

/// The same, from the `proc` and `sys` folders under `root`.
double freeMemoryUnder(const std::string& root);

/// Bytes that this process holds now.
double residentMemory();

/// Gives the system what the allocator has kept of freed arrays, after a step that used so many
/// bytes. Arrays of another size could not use it. A small step's are not worth the time.
void returnFreedMemory(double bytes);

/// Throws SizeError unless so many bytes are free. `need` is the start of its message, such as
/// "The sweep needs".
void requireFreeMemory(double bytes, const std::string& need, const std::string& remedy);

} // namespace igapml
