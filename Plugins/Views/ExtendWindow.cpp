#include "Bridge/Interruption.h"
#include "Views/Views.h"

#include <vtkObject.h>

#include <dlfcn.h>

#include <filesystem>
#include <utility>

namespace igapml::views {

void extendWindow() {
  static bool tried = false;
  Dl_info own{};
  if (!bridge::inWindow() || std::exchange(tried, true) ||
      dladdr(reinterpret_cast<void*>(&extendWindow), &own) == 0) {
    return;
  }
  // A build may leave it out.
  const auto path = std::filesystem::path(own.dli_fname).replace_filename("libigapml_window.so");
  if (std::error_code unused; !exists(path, unused)) {
    return;
  }
  void* library = dlopen(path.c_str(), RTLD_NOW);
  if (void* start = library != nullptr ? dlsym(library, "igapmlExtendWindow") : nullptr) {
    reinterpret_cast<void (*)()>(start)();
  } else {
    vtkGenericWarningMacro(
        "The Acoustics toolbar did not load, but the filters work: " << dlerror());
  }
}

} // namespace igapml::views
