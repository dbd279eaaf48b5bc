"""tally.py LOG [FAILED_STEPS]: counts the TAP cases in meson's test log."""

import json
import os
import re
import sys

passed = failed = skipped = 0
for line in open(sys.argv[1]) if os.path.exists(sys.argv[1]) else ():
    program = json.loads(line)
    output = program.get("stdout") or ""
    cases = re.findall(r"^ok\b.*", output, re.M)
    skips = sum("# SKIP" in case for case in cases)
    failures = len(re.findall(r"^not ok\b", output, re.M))
    passed += len(cases) - skips
    skipped += skips
    failed += failures or program["result"] not in ("OK", "SKIP")

failed = max(failed, int(sys.argv[2]) if len(sys.argv) > 2 else 0)
print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
