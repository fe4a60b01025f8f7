#pragma once

#include "Physics/Background/Background.h"

// One function for each kind of excitation; makeBackground chooses among them.

namespace igapml::physics {

using BackgroundMaker = std::unique_ptr<Background>(const domain::Domain&, const Source&, double);

BackgroundMaker planeWave;
BackgroundMaker pointSource;
BackgroundMaker interiorSources;
BackgroundMaker vibration;

} // namespace igapml::physics
