trial_deps = [test_dep, features_dep]
trial_dep = declare_dependency(
  link_whole: static_library('cpt-trial', 'cpt-trial.c', 'cpt-trial-samples.c', dependencies: trial_deps),
  dependencies: trial_deps,
)
foreach name : ['books', 'cases', 'dossier', 'freeze', 'inbox', 'letters', 'library', 'month-end', 'reach']
  c_tests += {'cancel/test-' + name: trial_dep}
endforeach
c_tests += {'cancel/test-store': trial_dep, 'cancel/test-services': trial_dep, 'cancel/test-features': trial_dep}
c_tests += {'cancel/test-site-rules': trial_dep, 'cancel/test-team': trial_dep}
team_c_tests += 'cancel/test-team'
python_tests += 'cancel/test-table'
