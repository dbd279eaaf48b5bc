"""tap.py FILE [CASE...]: runs the unittest cases of FILE and reports them as TAP."""

import importlib.util
import sys
import unittest


class Result(unittest.TestResult):
    def stopTest(self, test):
        def own(entries):
            return [text for case, text in entries if getattr(case, "test_case", case) is test]

        problems, skips = own(self.errors + self.failures), own(self.skipped)
        note = f" # SKIP {skips[0]}" if skips and not problems else ""
        print(f"{'not ok' if problems else 'ok'} {self.testsRun} {test.id()}{note}", flush=True)


spec = importlib.util.spec_from_file_location("test", sys.argv[1])
module = sys.modules["test"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(module)
loader = unittest.TestLoader()
loader.testNamePatterns = [f"*{name}*" for name in sys.argv[2:]] or None
result = loader.loadTestsFromModule(module).run(Result())
for case, text in result.errors + result.failures:
    print(case, text, sep="\n", file=sys.stderr)
print(f"1..{result.testsRun}")
sys.exit(not result.wasSuccessful() or result.testsRun == 0)
