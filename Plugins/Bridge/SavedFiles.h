#pragma once

class vtkClientServerInterpreter;

namespace igapml::bridge {

/// Registers the readers that SavedFiles.xml puts in place of ParaView's for .vtu, .vtp, .pvtu and
/// .pvtp files. With Expat 2.6, or Debian 12's patched 2.5, ParaView 5.11 cannot read appended
/// data, which is what Save Data writes by default. These readers differ only in that they can.
void registerReaders(vtkClientServerInterpreter* interpreter);

} // namespace igapml::bridge
