#pragma once

namespace igapml {

/// Makes OpenBLAS take its work space for every thread now, or throws SizeError. Left to itself
/// under a limit such as `ulimit -v`, it asks for that space again and again, for ever.
void reserveBlasBuffers();

} // namespace igapml
