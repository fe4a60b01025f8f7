#pragma once

#include <IGAPMLBridge_client_server.h>
#include <vtkClientServerInterpreterInitializer.h>

namespace igapml::bridge {

/// Makes the Bridge's classes known to ParaView. Every plugin calls it, so each loads alone.
inline void registerClasses() {
  vtkClientServerInterpreterInitializer::GetInitializer()->RegisterCallback(
      &IGAPMLBridge_client_server_initialize);
}

} // namespace igapml::bridge
