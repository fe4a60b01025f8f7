#include "Bridge/Interruption.h"

#include "Base/Interrupt.h"

#include <vtkAlgorithm.h>
#include <vtkNew.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkWeakPointer.h>

#include <dlfcn.h>

namespace igapml::bridge {
namespace {

struct sigaction usualAction {};
vtkWeakPointer<vtkAlgorithm> stoppedFilter;
int stoppedDepth = 0;

void onSignal(int /*number*/) {
  setInterrupted(true);
  sigaction(SIGINT, &usualAction, nullptr);
}

/// Found by name, because the host may have no Python, or no window.
template <class Type>
Type* inHost(const char* name) {
  return reinterpret_cast<Type*>(dlsym(RTLD_DEFAULT, name));
}

/// How many calls of Python's are under way; 0 if no script is waiting for the update.
int scriptDepth() {
  auto* isRunning = inHost<int()>("Py_IsInitialized");
  if (isRunning == nullptr || isRunning() == 0) {
    return 0;
  }
  const int lock = inHost<int()>("PyGILState_Ensure")();
  int depth = 0;
  for (void* frame = inHost<void*()>("PyEval_GetFrame")(); frame != nullptr; ++depth) {
    frame = inHost<void*(void*)>("PyFrame_GetBack")(frame);
    // A frame that is under way has an owner besides us.
    inHost<void(void*)>("Py_DecRef")(frame);
  }
  inHost<void(int)>("PyGILState_Release")(lock);
  return depth;
}

void callFromScript(int (*function)(void*)) {
  inHost<int(int (*)(void*), void*)>("Py_AddPendingCall")(function, nullptr);
}

/// Whether the script has put its own handler in place of ParaView's, which ends the process.
bool scriptHandlesSignal() {
  Dl_info handler{};
  Dl_info python{};
  return dladdr(reinterpret_cast<void*>(usualAction.sa_handler), &handler) != 0 &&
         dladdr(inHost<void>("Py_IsInitialized"), &python) != 0 &&
         handler.dli_fbase == python.dli_fbase;
}

/// Python calls this once the update has returned. Any earlier, the filter would start again for
/// its next port or its next consumer.
int resumeScript(void* /*nothing*/) {
  // An observer, such as one that prints progress, runs inside the update.
  if (scriptDepth() > stoppedDepth) {
    callFromScript(resumeScript);
    return 0;
  }
  if (stoppedFilter != nullptr) {
    stoppedFilter->Modified();
    vtkNew<vtkSMProxyIterator> proxies;
    proxies->SetSessionProxyManager(
        vtkSMProxyManager::GetProxyManager()->GetActiveSessionProxyManager());
    proxies->SetModeToOneGroup();
    for (proxies->Begin("sources"); proxies->IsAtEnd() == 0; proxies->Next()) {
      if (vtkSMProxy* proxy = proxies->GetProxy(); proxy->GetClientSideObject() == stoppedFilter) {
        proxy->MarkModified(proxy);
      }
    }
  }
  if (scriptHandlesSignal()) {
    raise(SIGINT);
    return inHost<int()>("PyErr_CheckSignals")();
  }
  inHost<void(void*)>("PyErr_SetNone")(*inHost<void*>("PyExc_KeyboardInterrupt"));
  return -1;
}

} // namespace

Interruption::Interruption(vtkAlgorithm& filter, bool listens) : filter_(filter) {
  if (!listens) {
    return;
  }
  if (inWindow()) {
    watcher_ = std::jthread(watchEscapeKey);
  }
  struct sigaction usual {};
  sigaction(SIGINT, nullptr, &usual);
  handlesSignal_ = usual.sa_handler != SIG_IGN && usual.sa_handler != onSignal;
  if (handlesSignal_) {
    usualAction = usual;
    struct sigaction action {};
    action.sa_handler = onSignal;
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
  }
}

Interruption::~Interruption() {
  watcher_ = {};
  if (handlesSignal_) {
    sigaction(SIGINT, &usualAction, nullptr);
  }
  // Whoever aborts a filter through VTK knows of it already.
  if (!setInterrupted(false) || filter_.GetAbortExecute() != 0) {
    return;
  }
  stoppedDepth = scriptDepth();
  if (stoppedDepth > 0) {
    // The work may have ended before it looked, but the script is still to stop.
    stoppedFilter = std::uncaught_exceptions() > 0 ? &filter_ : nullptr;
    callFromScript(resumeScript);
  }
}

bool inWindow() {
  // pqApplicationCore::instance()
  static const bool found = inHost<void>("_ZN17pqApplicationCore8instanceEv") != nullptr;
  return found;
}

} // namespace igapml::bridge
