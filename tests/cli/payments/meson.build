python_tests += [
  'cli/payments/test-at-most-once',
  'cli/payments/test-payer',
  'cli/payments/test-payments',
  'cli/payments/test-replies',
]
