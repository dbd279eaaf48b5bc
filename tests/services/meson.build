foreach folder : ['users', 'accounts', 'payments', 'statements', 'cardholders']
  subdir(folder)
endforeach
