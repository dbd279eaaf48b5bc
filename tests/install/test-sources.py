"""Rules about the source itself: its layers, and the API that a newer runtime deprecates or a flatpak lacks."""

import os
import re
import unittest
from pathlib import Path

SOURCE = Path(os.environ["COMPTOIR_SOURCE"])

LAYERS = ["core", "record", "formats", "db", "store", "net", "desk", "services", "features"]
MAY_INCLUDE = {name: LAYERS[:index + 1] for index, name in enumerate(LAYERS)}
MAY_INCLUDE.update(app=[*LAYERS, "app"], cli=[*LAYERS, "cli"], sandbox=["core", "sandbox"])
SERVICES = [path.name for path in (SOURCE / "src/services").iterdir() if path.is_dir()]
# Each of these parts of a layer uses none of the others.
APART = {"services": SERVICES, "store": ["local", "library", "shared"]}
SQL = r'\bsqlite3|\bcpt_sql(ite)?_|"\s*(SELECT|INSERT|UPDATE|DELETE FROM|REPLACE INTO|CREATE|PRAGMA) '
# These take the tag or the job from their caller.
GENERIC_HTTP = r"cpt_client_(?:fetch_async|fetch_finish|finish_empty|report_error|send_edit)"
GENERIC_DB = r"cpt_db_(?:run_async|finish_job|finish_empty_job)"
GENERIC_FINISH = r"cpt_library_job_finish|cpt_client_fetch_finish|cpt_client_finish_empty|cpt_db_finish_job|cpt_db_finish_empty_job"


def classes(names):
    """Matches GtkTreeView, gtk_tree_view_new and GTK_TREE_VIEW alike."""
    lower = [re.sub(r"(?<=.)(?=[A-Z])", "_", name).lower() for name in names.split()]
    macros = [name.upper().replace("_", "_(TYPE_|IS_)?", 1) for name in lower]
    return rf"\b({'|'.join(names.split())})(Text)?\b|\b({'|'.join(lower)})_|\b({'|'.join(macros)})\b"


AVOIDED = {
    "deprecated in GTK 4.10": classes("GtkTreeView GtkTreeStore GtkListStore GtkIconView GtkComboBox GtkEntryCompletion "
                                      "GtkDialog GtkMessageDialog GtkInfoBar GtkAssistant GtkStatusbar")
    + r"|\bgtk_widget_(show|hide)\b",
    "deprecated in GTK 4.12": r"\bgtk_css_provider_load_from_data\b|\bgtk_widget_get_allocat",
    "deprecated in libadwaita": classes("AdwLeaflet AdwFlap AdwSqueezer AdwViewSwitcherTitle AdwEnumListModel")
    + r'|\badw_(action|expander)_row_[gs]et_icon_name\b'
    + r'|(class|parent)="Adw(Action|Expander|Combo)Row"[^>]*(?<!/)>(?:(?!</?(object|child))[\s\S])*name="icon[-_]name"',
    # The compiler refuses these in C, but nothing reads a template before it is shown.
    "newer than the floor": classes("AdwBanner AdwNavigationView AdwNavigationSplitView AdwToolbarView AdwBreakpoint "
                                    "AdwSwitchRow AdwSpinRow AdwSpinner"),
    "goes round the portals": r"\bsecret_(service|collection|item)_|\bg_app_info_(launch|get_default)|xdg-open|\bnotify_init\b",
    "lets XML reach outside": r"\bXML_PARSE_(NOENT|DTDLOAD|DTDATTR|DTDVALID|XINCLUDE)\b|\bxml(Read|Parse)File\b|\bxmlNano",
}

# Each may be used by one module: a C file with its header and its template.
ISOLATED = {
    "file chooser": classes("GtkFileChooserNative GtkFileChooserDialog") + r"|\bgtk_file_chooser_",
    "gtk_show_uri": r"\bgtk_show_uri",
    "style context": r"\bgtk_widget_get_style_context\b",
    "shortcuts window": classes("GtkShortcutsWindow"),
    "calendar": classes("GtkCalendar"),
    "message dialog": classes("AdwMessageDialog"),
    "about window": classes("AdwAboutWindow") + r"|\badw_show_about_window\b",
    "preferences window": classes("AdwPreferencesWindow"),
    "libxml2": r"<libxml/",
    "libsecret": r"<libsecret/",
}


def read_sources():
    paths = [*SOURCE.glob("src/**/*.[ch]"), *SOURCE.glob("ui/**/*.ui")]
    return {str(path.relative_to(SOURCE)): re.sub(r"(?s)(?<!\S)/\*.*?\*/|<!--.*?-->", "", path.read_text()) for path in paths}


def find_upward_includes(sources):
    for name, text in sources.items():
        layer = name.split("/")[1]
        for header in re.findall(r'(?m)^\s*#\s*include\s*["<](.+?)[">]', text):
            folder = header.split("/")[0]
            is_toolkit = folder in ("gtk", "gdk", "gsk", "adwaita.h")
            if ".." in header or (is_toolkit and layer != "app") or (folder in MAY_INCLUDE and folder not in MAY_INCLUDE[layer]):
                yield name, header


def find_includes_across(sources):
    for name, text in sources.items():
        _, layer, part, *_ = name.split("/") + [""]
        for other in re.findall(rf'#\s*include\s*"{layer}/(\w+)/', text):
            if part in APART.get(layer, []) and other != part:
                yield name, other


def find_misplaced_sql(sources):
    """The sandbox is another program, with a database of its own. The shared store must also suit PostgreSQL."""
    return [name for name, text in sources.items()
            if (re.search(SQL, text) and not name.startswith(("src/db/", "src/store/", "src/sandbox/")))
            or (re.search(r"sqlite", text) and name.startswith("src/store/shared/"))]


def find_named_services(sources):
    names = "|".join(SERVICES)
    return [(name, word) for name, text in sources.items() if name.startswith(("src/record/", "src/net/", "src/desk/"))
            for word in re.findall(rf'(?i)(?<![a-z ])(?:{names})(?![a-z ])|(?<=")(?:{names})|(?<=_)(?:{names})', text)]


def find_loose_finishes(sources):
    """Each checks a tag, or hands the result to a function that does. Only the generic ones are untyped."""
    for name, text in sources.items():
        functions = re.findall(r"(?ms)^([\w *]+)\n(\w+) \(([^{;]*?)\)\n\{(.*?)^\}", text)
        checkers = [r"g_async_result_is_tagged", r"cpt_\w+_finish", GENERIC_FINISH]
        checkers += [function for _, function, _, body in functions if "g_async_result_is_tagged" in body]
        for returned, function, parameters, body in functions:
            if re.fullmatch(r"cpt_\w+_finish", function) and "GAsyncResult" in parameters:
                checks = re.search(rf"\b({'|'.join(checkers)}) \([^;]*\bresult\b", body)
                if not checks or (returned == "gpointer" and not re.fullmatch(GENERIC_FINISH, function)):
                    yield name, function


def find_unfinished(headers):
    """A finish function that ends several calls names them in its comment."""
    for name, text in headers.items():
        comments = re.findall(r"(?s)/\*((?:(?!\*/).)*)\*/\n[\w *]+_finish\w* \([^;]*GAsyncResult", text)
        code = re.sub(r"(?s)/\*.*?\*/", "", text)
        for call in re.findall(r"\b(cpt_\w+)_async \(", code):
            is_shared = any(f"{call}_async()" in comment and re.match(r" (Also ends|Ends) ", comment) for comment in comments)
            if not is_shared and not re.search(rf"\b{call}_finish \([^;]*GAsyncResult", code):
                yield name, f"{call}_async"


def find_generic_calls(sources):
    """A service wraps the HTTP path, and the window and the command line run no job of their own."""
    return [(name, call) for name, text in sources.items() for call in re.findall(rf"\b({GENERIC_HTTP}|{GENERIC_DB}) \(", text)
            if name.startswith(("src/app/", "src/cli/"))
            or (re.fullmatch(GENERIC_HTTP, call) and not name.startswith(("src/net/", "src/services/")))]


def find_lifted_locks(sources):
    """An action that is marked as a change is turned on only through the lock."""
    marks = re.findall(r"cpt_class_mark_changes \(([^;]*);", "".join(sources.values()))
    changes = set(re.findall(r'"([^"]+)"', "".join(marks)))
    return [(name, action) for name, text in sources.items()
            for action in re.findall(r'gtk_widget_action_set_enabled \([^;"]*"([^"]+)"', text) if action in changes]


def find_avoided(sources):
    return [(name, why) for name, text in sources.items() for why, pattern in AVOIDED.items() if re.search(pattern, text)]


def find_scattered(sources):
    for api, pattern in ISOLATED.items():
        names = sorted(name for name, text in sources.items() if re.search(pattern, text))
        if len({Path(name).stem.removeprefix("cpt-") for name in names}) > 1:
            yield api, names


class Sources(unittest.TestCase):
    maxDiff = None
    sources = read_sources()

    def test_a_folder_includes_only_those_before_it(self):
        self.assertEqual({name.split("/")[1] for name in self.sources if name.startswith("src/")}, set(MAY_INCLUDE))
        self.assertEqual(list(find_upward_includes(self.sources)), [])

    def test_services_and_stores_stand_apart(self):
        self.assertEqual(list(find_includes_across(self.sources)), [])

    def test_sql_stays_in_db_and_store(self):
        self.assertEqual(find_misplaced_sql(self.sources), [])

    def test_the_layers_below_name_no_service(self):
        self.assertEqual(find_named_services(self.sources), [])

    def test_a_finish_function_checks_its_tag_and_has_a_type(self):
        self.assertEqual(list(find_loose_finishes(self.sources)), [])

    def test_each_async_call_has_its_finish_function(self):
        headers = {str(path.relative_to(SOURCE)): path.read_text() for path in SOURCE.glob("src/**/*.h")}
        self.assertEqual(list(find_unfinished(headers)), [])

    def test_the_generic_calls_are_wrapped(self):
        self.assertEqual(find_generic_calls(self.sources), [])

    def test_nothing_turns_on_what_a_role_forbids(self):
        self.assertEqual(find_lifted_locks(self.sources), [])
        planted = {"a.c": 'gtk_widget_action_set_enabled (GTK_WIDGET (self), "user.edit", TRUE);'}
        self.assertEqual(find_lifted_locks({**self.sources, **planted}), [("a.c", "user.edit")])

    def test_avoided_api_is_not_used(self):
        self.assertEqual(find_avoided(self.sources), [])

    def test_isolated_api_stays_in_one_module(self):
        self.assertEqual(list(find_scattered(self.sources)), [])


class PlantedFaults(unittest.TestCase):
    def test_includes(self):
        for layer, header in [("core", '"record/a.h"'), ("cli", '"app/a.h"'), ("app", '"cli/a.h"'), ("sandbox", '"record/a.h"'),
                              ("features", '"sandbox/a.h"'), ("net", '"../desk/a.h"'), ("desk", '"services/a.h"'),
                              ("db", '"store/a.h"'), ("features", "<gtk/gtk.h>")]:
            self.assertTrue(list(find_upward_includes({f"src/{layer}/a.c": f"#include {header}"})), header)

    def test_includes_across(self):
        self.assertTrue(list(find_includes_across({"src/services/users/a.c": '#include "services/payments/a.h"'})))
        self.assertTrue(list(find_includes_across({"src/store/shared/a.c": '#include "store/local/a.h"'})))
        self.assertFalse(list(find_includes_across({"src/services/a.c": '#include "services/payments/a.h"'})))

    def test_sql(self):
        for name, text in [("desk", 'run ("SELECT 1")'), ("features", "cpt_sql_run ("), ("app", "sqlite3 *db"),
                           ("store/shared", "cpt_sqlite_prepare (")]:
            self.assertTrue(find_misplaced_sql({f"src/{name}/a.c": text}), text)

    def test_named_services(self):
        for text in 'CPT_SERVICE_USERS,', '"payments-url"', 'cpt_accounts_get (', '"/statements/"':
            self.assertTrue(find_named_services({"src/net/a.c": text}), text)

    def test_finishes(self):
        def is_loose(returned, body, parameters="GAsyncResult *result"):
            return any(find_loose_finishes({"a": f"{returned}\ncpt_a_finish ({parameters})\n{{\n  {body}\n}}\n"}))

        self.assertTrue(is_loose("gpointer", "g_async_result_is_tagged (result, cpt_a_async);"))
        self.assertTrue(is_loose("char *", "return g_task_propagate_pointer (G_TASK (result), error);"))
        self.assertTrue(is_loose("char *", "g_task_is_valid (result, self);"))
        self.assertTrue(is_loose("char *", "cpt_zip_writer_finish (zip);"))
        self.assertFalse(is_loose("char *", "return cpt_db_finish_job (&job, result, error);"))
        self.assertFalse(is_loose("gboolean", "return TRUE;", "CptZipWriter *self"))

    def test_unfinished(self):
        call, finish = "void cpt_a_async (void);\n", "char *cpt_b_finish (GAsyncResult *result);\n"
        for text in call, call + finish, call + "/* Not for cpt_a_async(). */\n" + finish, call + "/* Ends cpt_a_async(). */\n":
            self.assertTrue(list(find_unfinished({"a": text})), text)
        for text in call + finish.replace("_b_", "_a_"), call + "/* Ends cpt_a_async(). */\n" + finish:
            self.assertFalse(list(find_unfinished({"a": text})), text)

    def test_generic_calls(self):
        for layer, call in [("app", "cpt_client_fetch_async"), ("cli", "cpt_db_finish_job"), ("features", "cpt_client_fetch_finish")]:
            self.assertTrue(find_generic_calls({f"src/{layer}/a.c": f"{call} ("}), call)
        self.assertFalse(find_generic_calls({"src/services/a.c": "cpt_client_fetch_async ("}))

    def test_avoided(self):
        for text in ['<object class="GtkComboBoxText">', "gtk_tree_view_new ()", "GTK_TYPE_DIALOG", "XML_PARSE_NOENT",
                     '<template class="CptA" parent="AdwLeaflet">', "gtk_widget_get_allocated_width (a)",
                     '<object class="AdwActionRow">\n<property name="icon-name">a</property>', "secret_service_get ("]:
            self.assertTrue(find_avoided({"a": text}), text)
        self.assertFalse(find_avoided({"a": '<object class="AdwActionRow"><child><object class="GtkImage">'
                                            '<property name="icon-name">a</property>'}))

    def test_isolated(self):
        sources = {"src/app/cpt-a.c": "adw_message_dialog_new (", "ui/a.ui": '<object class="AdwMessageDialog">'}
        self.assertFalse(list(find_scattered(sources)))
        self.assertTrue(list(find_scattered({**sources, "ui/b.ui": '<object class="AdwMessageDialog">'})))
