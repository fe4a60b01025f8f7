find_program(IGAPML_PVPYTHON pvpython REQUIRED)
find_program(IGAPML_XVFB_RUN xvfb-run REQUIRED)
# The system's, which has the same packages as ParaView's.
find_program(IGAPML_PYTHON python3 HINTS /usr/bin REQUIRED)

cmake_path(SET shared NORMALIZE "${PROJECT_SOURCE_DIR}/../shared")
set(environment
  "IGAPML_SHARED=${shared}"
  "IGAPML_BUILD_DIR=${PROJECT_BINARY_DIR}"
  "PV_PLUGIN_CONFIG_FILE=${PROJECT_BINARY_DIR}/lib/igapml/plugins/igapml.plugins.xml"
  "PYTHONPATH=${PROJECT_BINARY_DIR}/lib/igapml/python:${CMAKE_CURRENT_SOURCE_DIR}"
  PYTHONDONTWRITEBYTECODE=1
  # Threads and ranks that spin while they wait make a busy machine many times slower.
  OMP_WAIT_POLICY=passive OMPI_MCA_mpi_yield_when_idle=1
  # These keep Open MPI off the network.
  OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_btl=self,vader OMPI_MCA_pml=ob1
  OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_btl_vader_single_copy_mechanism=none
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 HWLOC_COMPONENTS=-gl,-opencl)

add_subdirectory(Cad)
add_subdirectory(Formats/Fuzz)

# Runs NAME.py with the command given. A script whose tests all skip exits with 77.
function(add_pipeline_test name)
  add_test(NAME Pipeline.${name} COMMAND ${ARGN} "${CMAKE_CURRENT_SOURCE_DIR}/${name}.py")
  set_tests_properties(Pipeline.${name} PROPERTIES
    ENVIRONMENT "${environment}" LABELS pipeline TIMEOUT 600 SKIP_RETURN_CODE 77)
endfunction()

# Without -noreset the display restarts between two of ParaView's connections, and may refuse one.
set(on_display "${IGAPML_XVFB_RUN}" -a -s "-noreset -screen 0 1600x1200x24")

# These run inside ParaView; --dr leaves the user's own settings out.
foreach(name IN ITEMS bands bodies cell_inputs chain checkpoints contact endurance error_control
    filtered_bodies hostile layer_inputs manual mended_bodies native_filters paper planes
    real_targets refusals reuse round_facets saved_files shared_files shared_inputs solids
    surface_conditions time_series)
  add_pipeline_test(${name} "${IGAPML_PVPYTHON}" --dr)
endforeach()
foreach(name IN ITEMS examples pictures plots state_files)
  add_pipeline_test(${name} ${on_display} "${IGAPML_PVPYTHON}" --dr)
endforeach()

foreach(name IN ITEMS animals any_format cad_files shared_geometry spline_files tables)
  add_pipeline_test(Formats/${name} "${IGAPML_PVPYTHON}" --dr)
endforeach()
add_pipeline_test(Formats/mesh_files "${IGAPML_PVPYTHON}" --dr)
add_pipeline_test(Formats/fuzzing "${IGAPML_PYTHON}")

# These start ParaView's programs themselves.
foreach(name IN ITEMS loading other_systems packages ranks surroundings)
  add_pipeline_test(${name} "${IGAPML_PYTHON}")
endforeach()
foreach(name IN ITEMS window worked_cases)
  add_pipeline_test(${name} ${on_display} "${IGAPML_PYTHON}")
endforeach()

# Other tests run side by side. These each pick a free display, or need the cores to themselves.
set_tests_properties(Pipeline.examples Pipeline.pictures Pipeline.state_files Pipeline.loading
  Pipeline.packages Pipeline.plots Pipeline.window Pipeline.worked_cases PROPERTIES RESOURCE_LOCK display)
set_tests_properties(Pipeline.endurance Pipeline.surroundings PROPERTIES RUN_SERIAL ON)
# The longest start first, so that none is left to run alone.
set_tests_properties(Pipeline.ranks Pipeline.hostile Pipeline.examples Pipeline.error_control
  Pipeline.window Pipeline.worked_cases
  PROPERTIES COST 100)

# packages.py builds these; this only tells the linters how.
add_library(UsersPrograms OBJECT EXCLUDE_FROM_ALL ../../Examples/Library/Echo.cpp
  Released/Main.cpp Released/Tools.cpp Released/Chain.cpp)
target_link_libraries(UsersPrograms PRIVATE IGAPML::Core)
