"""The audit of the tour finds each kind of fault."""

import re
import tempfile
from pathlib import Path

from audit import Audit
from tour import RESOURCES, SOURCE
from window import Window


class PlantedFaults(Audit):
    def test_each_kind_is_found(self):
        template = (SOURCE / "ui/shell/window.ui").read_text()
        template = template.replace(' translatable="yes">Welcome to Comptoir<', ">Hello there<")
        template = template.replace(' translatable="yes">_Import a profile…<', "><")
        template = re.sub(">_Connect to your services</property>", r'\g<0><property name="focusable">False</property>', template)
        spoilt = Path(self.enterContext(tempfile.TemporaryDirectory()), "window.ui")
        spoilt.write_text(template)
        self.window = Window(self, env={"G_RESOURCE_OVERLAYS": f"{RESOURCES}/shell/window.ui={spoilt}"})
        self.window.see("Hello there")
        self.visit("welcome")
        self.assertTrue(any("'Hello there'" in fault for fault in self.untranslated(set())))
        self.assertEqual([control.split(" > ")[-1].split(" '")[0] for control in self.nameless], ["push button"])
        self.assertEqual(["Connect to your services" in control for control in self.out_of_reach()], [True])
