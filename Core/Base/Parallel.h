#pragma once

#include <functional>

namespace igapml {

int threadCount();
/// The caller's number within a parallelFor, below threadCount().
int threadNumber();

/// Runs tasks 0 to `tasks` - 1 on all threads. If some throw, the caller gets the exception of the
/// lowest task, so that a message does not depend on timing.
void parallelFor(int tasks, const std::function<void(int)>& run);

/// The same, but unless `concurrent` in order on the caller's thread.
void parallelForIf(bool concurrent, int tasks, const std::function<void(int)>& run);

/// Within a task of a parallelFor, runs these too, with the help of any thread that has nothing
/// left to do. They must not throw.
void withHelp(int tasks, const std::function<void(int)>& run);

/// As parallelFor, for the numbers below `size`, as tasks of `length` each: `run` gets the first of
/// its numbers, and the one after its last.
void parallelRuns(int size, int length, const std::function<void(int, int)>& run);

} // namespace igapml
