#include "Base/Parallel.h"

#include "Base/Interrupt.h"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <exception>

namespace igapml {

int threadCount() {
  return omp_get_max_threads();
}

int threadNumber() {
  return omp_get_thread_num();
}

void parallelFor(int tasks, const std::function<void(int)>& run) {
  std::exception_ptr failure;
  std::atomic<int> failedTask = tasks;
#pragma omp parallel for schedule(dynamic) if (tasks > 1)
  for (int task = 0; task < tasks; ++task) {
    try {
      if (task < failedTask) {
        throwIfInterrupted();
        run(task);
      }
    } catch (...) {
#pragma omp critical(parallelForFailure)
      if (task < failedTask) {
        failedTask = task;
        failure = std::current_exception();
      }
    }
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

void parallelForIf(bool concurrent, int tasks, const std::function<void(int)>& run) {
  if (concurrent) {
    parallelFor(tasks, run);
    return;
  }
  for (int task = 0; task < tasks; ++task) {
    throwIfInterrupted();
    run(task);
  }
}

void withHelp(int tasks, const std::function<void(int)>& run) {
  if (tasks == 1) {
    run(0);
    return;
  }
  for (int task = 0; task < tasks; ++task) {
#pragma omp task default(none) shared(run) firstprivate(task)
    run(task);
  }
#pragma omp taskwait
}

void parallelRuns(int size, int length, const std::function<void(int, int)>& run) {
  parallelFor((size + length - 1) / length,
              [&](int task) { run(task * length, std::min(size, (task + 1) * length)); });
}

} // namespace igapml
