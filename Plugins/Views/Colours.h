#pragma once

#include <string>

class vtkSMProxy;

namespace igapml::views {

/// Colours a new representation by the array that says most, with a map to suit it. A map that
/// exists already is the user's, and is left as it is.
void chooseColours(vtkSMProxy& representation);

/// Fits the representation's map to its data: a pressure with zero in the middle, a level down from
/// its peak. Without `reclaim`, a map whose range was last set by anyone else is left as it is.
void fitColours(vtkSMProxy& representation, bool reclaim);

/// Gives the map's legend in the view a title with its unit, unless the user has written one.
void labelColours(vtkSMProxy& representation, vtkSMProxy& view);

/// The title for the array TargetStrength, from the figure LevelMeaning, which may be empty.
std::string levelTitle(std::string meaning);

} // namespace igapml::views
