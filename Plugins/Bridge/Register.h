#pragma once

#include "Bridge/SavedFiles.h"

#include <IGAPMLBridge_client_server.h>
#include <vtkClientServerInterpreterInitializer.h>

namespace igapml::bridge {

/// Makes the Bridge's classes known to ParaView. Every plugin calls it, so each loads alone.
inline void registerClasses() {
  auto* interpreters = vtkClientServerInterpreterInitializer::GetInitializer();
  interpreters->RegisterCallback(&IGAPMLBridge_client_server_initialize);
  interpreters->RegisterCallback(&registerReaders);
}

} // namespace igapml::bridge
