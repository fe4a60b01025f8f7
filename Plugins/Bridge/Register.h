#pragma once

#include "Bridge/AppendedData.h"
#include "Views/Views.h"

#include <IGAPMLBridge_client_server.h>
#include <vtkClientServerInterpreterInitializer.h>

namespace igapml::bridge {

/// Makes the shared classes known to ParaView. Every plugin calls it, so each loads alone.
inline void registerClasses() {
  mendXmlParser();
  auto* interpreters = vtkClientServerInterpreterInitializer::GetInitializer();
  interpreters->RegisterCallback(&IGAPMLBridge_client_server_initialize);
  for (const auto callback :
       {&views::registerChart, &views::registerCutaway, &views::registerForecastLine,
        &views::registerPanels, &views::registerPattern, &views::registerScene}) {
    interpreters->RegisterCallback(callback);
  }
}

} // namespace igapml::bridge
