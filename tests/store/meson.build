c_tests += {'store/test-store': store_dep, 'store/test-journal': store_dep, 'store/test-library': store_dep}
python_tests += ['store/test-disk', 'store/test-releases']
