foreach folder : ['accounts', 'payments', 'statements', 'cardholders']
  subdir(folder)
endforeach
