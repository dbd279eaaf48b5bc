"""tally.py FAILED_STEPS LOG...: counts the TAP cases in meson's test logs."""

import json
import os
import re
import sys

passed = failed = skipped = 0
for line in (line for log in sys.argv[2:] if os.path.exists(log) for line in open(log)):
    program = json.loads(line)
    output = program.get("stdout") or ""
    cases = re.findall(r"^ok\b.*", output, re.M)
    skips = sum("# SKIP" in case for case in cases)
    failures = len(re.findall(r"^not ok\b", output, re.M))
    passed += len(cases) - skips
    skipped += skips
    failed += failures or program["result"] not in ("OK", "SKIP")

failed = max(failed, int(sys.argv[1]))
print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
