#include "Base/Worker.h"
#include "Work.h"

int main() {
  using namespace igapml;
  return serve([](std::span<const double> numbers) {
    Reader reader(numbers);
    Writer writer;
    meshing::RequestKind kind{};
    transfer(reader, kind);
    if (kind == meshing::RequestKind::Fill) {
      meshing::FillRequest request;
      transfer(reader, request);
      meshing::Tetrahedra cells = meshing::fillByGmsh(request);
      transfer(writer, cells);
    } else if (kind == meshing::RequestKind::FillPlane) {
      meshing::plane::FillRequest request;
      transfer(reader, request);
      meshing::plane::Triangles triangles = meshing::plane::fillByGmsh(request);
      transfer(writer, triangles);
    } else if (kind == meshing::RequestKind::Fuse) {
      meshing::FuseRequest request;
      transfer(reader, request);
      meshing::Tessellation tessellation = meshing::fuse(request);
      transfer(writer, tessellation);
    } else {
      std::string exact;
      double turn = 0;
      bool divided = false;
      transferAll(reader, exact, turn, divided);
      meshing::Tessellation tessellation = meshing::tessellate(exact, turn, divided);
      transfer(writer, tessellation);
    }
    return writer.numbers;
  });
}
