#include "Base/Worker.h"
#include "Work.h"

int main() {
  using namespace igapml;
  return serve([](std::span<const double> numbers) {
    Reader reader(numbers);
    Writer writer;
    meshing::Job job{};
    transfer(reader, job);
    if (job == meshing::Job::Fill) {
      meshing::FillRequest request;
      transfer(reader, request);
      meshing::Tetrahedra cells = meshing::fillByGmsh(request);
      transfer(writer, cells);
    } else if (job == meshing::Job::FillPlane) {
      meshing::plane::FillRequest request;
      transfer(reader, request);
      meshing::plane::Triangles triangles = meshing::plane::fillByGmsh(request);
      transfer(writer, triangles);
    } else {
      std::string exact;
      double turn = 0;
      bool divided = false;
      transferAll(reader, exact, turn, divided);
      meshing::Skin skin = meshing::tessellate(exact, turn, divided);
      transfer(writer, skin);
    }
    return writer.numbers;
  });
}
