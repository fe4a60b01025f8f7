# CGAL's own package changes the compiler's flags for the whole folder, and its headers need only these.
find_path(CGAL_INCLUDE_DIR CGAL/alpha_wrap_3.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(MPFR_LIBRARY mpfr REQUIRED)

igapml_add_worker(igapml-repair "${GMP_LIBRARY}" "${MPFR_LIBRARY}")
target_include_directories(igapml-repair SYSTEM PRIVATE "${CGAL_INCLUDE_DIR}")
# Here the library is compiled with the worker. Its exact predicates change the rounding mode, and
# their error bounds assume that no product and sum are fused.
target_compile_options(igapml-repair PRIVATE $<$<CONFIG:Release>:-O2> -frounding-math
  -ffp-contract=off)
# GCC raises false alarms once it has inlined CGAL's code.
target_compile_options(igapml-repair PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
# The sources that include CGAL take most of the time, and these groups share few of its templates.
set_source_files_properties(Cracks.cpp Folds.cpp Patch.cpp PROPERTIES UNITY_GROUP Cgal)
set_source_files_properties(Arrangement.cpp Union.cpp PROPERTIES UNITY_GROUP Exact)
set_source_files_properties(AlphaWrap.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
