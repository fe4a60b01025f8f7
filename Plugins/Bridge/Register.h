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
       {&views::registerChart, &views::registerChartProxy, &views::registerCutaway,
        &views::registerFigure, &views::registerForecastLine, &views::registerPanels,
        &views::registerScene, &views::registerStages, &views::registerUnaskedPoints}) {
    interpreters->RegisterCallback(callback);
  }
  views::extendWindow();
}

} // namespace igapml::bridge
