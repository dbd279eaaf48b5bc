fuzz_dep = declare_dependency(sources: 'cpt-fuzz-targets.c', include_directories: '..',
                              dependencies: [net_dep, formats_dep, archive_dep])
c_tests += {'fuzz/test-replay': fuzz_dep}

# Only clang can link it; ./dev fuzz asks for it.
executable('fuzz', 'fuzz.c', dependencies: fuzz_dep, link_args: '-fsanitize=fuzzer', build_by_default: false)
