/* Journal entries, as the services' descriptors say that they read. */

#include <glib/gi18n.h>

#include "services/cpt-services.h"
#include "store/library/cpt-movement-keys.h"
#include "store/shared/cases/cpt-case.h"
#include "store/shared/cpt-mark-table.h"

/* What is recorded under the service "desk", because it is sent nowhere. */
static const CptAction desk_actions[] = {
  { "freeze-begin", N_ ("Freeze begun") },
  { "freeze-complete", N_ ("Freeze complete") },
  { "freeze-keep", N_ ("Suspension kept beyond the freeze") },
  { "unfreeze-begin", N_ ("Unfreezing begun") },
  { "unfreeze-complete", N_ ("Unfreezing complete") },
  { "books-import", N_ ("File added to the books") },
  { "books-remove", N_ ("File taken out of the books") },
  { "library-import", N_ ("Statement file added") },
  { "library-remove", N_ ("Statement file taken out") },
  { "library-prefer", N_ ("Choice between two statements") },
  { "library-correct", N_ ("Correction of the library") },
  { "settings-edit", N_ ("Change to an account’s settings") },
  { "rule-add", N_ ("Rule added") },
  { "rule-edit", N_ ("Change to a rule") },
  { "rule-remove", N_ ("Rule removed") },
  { "category-add", N_ ("Category added") },
  { "category-edit", N_ ("Change to a category") },
  { "category-remove", N_ ("Category removed") },
  { "reconciliation-confirm", N_ ("Confirmation of a match") },
  { "reconciliation-explain", N_ ("Explanation of a movement") },
  { "reconciliation-set-aside", N_ ("Item set aside") },
  { "reconciliation-note", N_ ("Note on an item to reconcile") },
  { "reconciliation-undo", N_ ("Undoing of a reconciliation") },
  { "line-done", N_ ("Line of Today marked done") },
  { "period-close", N_ ("Closing of a period") },
  { "period-reopen", N_ ("Reopening of a period") },
  { "line-reopen", N_ ("Line of Today brought back") },
  { "case-open", N_ ("Opening of a case") },
  { "case-edit", N_ ("Change to a case") },
  { "case-assign", N_ ("Handing over of a case") },
  { "case-extend", N_ ("Extension of a deadline") },
  { "case-close", N_ ("Closing of a case") },
  { "case-reopen", N_ ("Reopening of a case") },
  { "case-letter", N_ ("Letter on a case") },
  { "case-detach", N_ ("Removal of an attachment") },
  { NULL },
};

/* What a team's server records by itself. */
static const CptAction team_actions[] = {
  { "member-add", N_ ("Member added") },
  { "member-change", N_ ("Change of a member’s role") },
  { "member-remove", N_ ("Member removed") },
  { "policy-change", N_ ("Change of the team’s policy") },
  { "books-overruled", N_ ("A desk’s file was left out of the team’s books") },
  { "link-overruled", N_ ("A desk’s link gave way to the team’s") },
  { "decision-overruled", N_ ("A desk’s reconciliation gave way to the team’s") },
  { "decisions-bring", N_ ("Reconciliation brought from a desk") },
  { "decision-add", N_ ("Item reconciled outside Comptoir") },
  { "decision-delete", N_ ("Reconciliation undone outside Comptoir") },
  { "approval-request", N_ ("Request for approval") },
  { "approval-grant", N_ ("Request granted") },
  { "approval-decline", N_ ("Request declined") },
  { "approval-withdraw", N_ ("Request withdrawn") },
  { "approval-lapse", N_ ("Request lapsed") },
  { NULL },
};

CPT_DEFINE_FINAL_RECORD (CptServicesEntry, cpt_services_entry, CptJournalEntry, CPT_TYPE_JOURNAL_ENTRY)

/* Returns: (nullable) */
static const CptServiceDescriptor *
find_descriptor (CptJournalEntry *entry)
{
  CptServiceId service = cpt_service_find (cpt_record_get_text (entry, "service"));

  return service < CPT_N_SERVICES ? cpt_service_get_descriptor (service) : NULL;
}

static const char *
explain_unknown (CptJournalEntry *entry)
{
  const CptServiceDescriptor *service = find_descriptor (entry);

  for (const CptAction *action = service != NULL ? service->actions : NULL;
       action != NULL && action->word != NULL; action++)
    if (action->when_unknown != NULL && cpt_record_is (entry, "action", action->word))
      return cpt_translate (action->when_unknown);
  return NULL;
}

/* Returns: (transfer full) (nullable): the place of the movement or the entry that @entry is about. */
static char *
locate_item (CptJournalEntry *entry)
{
  static const char *const actions[] = {
    "reconciliation-confirm", "reconciliation-explain", "reconciliation-set-aside",
    "reconciliation-note",    "reconciliation-undo",    "decision-overruled",
    "decision-add",           "decision-delete",        NULL
  };
  const char *action = cpt_record_get_text (entry, "action"), *target = cpt_record_get_text (entry, "target");

  if (action == NULL || !g_strv_contains (actions, action))
    return NULL;
  return g_strconcat ("reconciliation/", cpt_is_movement_key (target) ? "movement/" : "entry/", target, NULL);
}

static char *
locate (CptJournalEntry *entry)
{
  const CptServiceDescriptor *service = find_descriptor (entry);
  g_autofree char *place =
      service != NULL && service->locate_target != NULL ? service->locate_target (entry) : NULL;
  char *item = locate_item (entry);

  if (item != NULL)
    return item;
  if (cpt_record_is (entry, "standing", "recorded"))
    return g_strconcat ("today/request/", cpt_record_get_text (entry, "target"), NULL);
  if (cpt_mark_is_subject_of (entry))
    return g_strdup (cpt_record_get_text (entry, "target"));
  if (cpt_record_is (entry, "action", "period-close") || cpt_record_is (entry, "action", "period-reopen"))
    return g_strconcat ("reconciliation/month-end/", cpt_record_get_text (entry, "target"), NULL);
  if (cpt_case_is_target_of (entry))
    return g_strconcat ("cases/", cpt_record_get_text (entry, "target"), NULL);
  if (cpt_record_is (entry, "service", "desk") &&
      cpt_record_is (entry, "customer", cpt_record_get_text (entry, "target")))
    return g_strconcat ("users/", cpt_record_get_text (entry, "target"), NULL);
  return place != NULL ? g_strconcat (service->info.name, "/", place, NULL) : NULL;
}

static void
add_choice (GArray *choices, const char *word, const char *label)
{
  const CptChoice choice = { .word = word, .label = label };

  g_array_append_val (choices, choice);
}

/* @actions: (nullable) */
static void
add_actions (GArray *choices, const CptAction *actions)
{
  for (const CptAction *action = actions; action != NULL && action->word != NULL; action++)
    add_choice (choices, action->word, action->label);
}

static void
cpt_services_entry_class_init (CptServicesEntryClass *klass)
{
  CptJournalEntryClass *entry_class = CPT_JOURNAL_ENTRY_CLASS (klass);
  g_autoptr (GArray) services = g_array_new (TRUE, TRUE, sizeof (CptChoice));
  g_autoptr (GArray) actions = g_array_new (TRUE, TRUE, sizeof (CptChoice));

  for (CptServiceId id = 0; id < CPT_N_SERVICES; id++)
    {
      const CptServiceDescriptor *service = cpt_service_get_descriptor (id);

      add_choice (services, service->info.name, service->info.title);
      add_actions (actions, service->actions);
    }
  add_choice (services, "desk", "Comptoir");
  add_actions (actions, desk_actions);
  add_choice (services, "team", N_ ("Team"));
  add_actions (actions, team_actions);
  cpt_journal_entry_class_set_labels (entry_class, g_array_steal (services, NULL),
                                      g_array_steal (actions, NULL));
  entry_class->explain_unknown = explain_unknown;
  entry_class->locate = locate;
}
