foreach name : ['customer', 'findings', 'following', 'recovery']
  c_tests += {'tasks/test-' + name: tasks_dep}
endforeach
