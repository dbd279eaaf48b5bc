#include "features/cases/cpt-case-samples.h"

#include "core/cpt-task.h"
#include "features/cases/cpt-cases.h"
#include "store/shared/cases/cpt-case-table.h"

#define PAYMENT "payments/5a4db0c5-0000-4000-8000-0000000000"

typedef struct
{
  CptCaseKind kind;
  const char *user_id, *name, *title;
  int days_ago;
  const char *note;  /* (nullable), as is each text below */
  const char *owner; /* the agent, unless given; "" for nobody */
  const char *state; /* open, unless given */
  const char *checked;
  const char *extension; /* its reason */
  int put_off_days;
  const char *outcome, *conclusion;
  int days_to_answer;
  const char *location, *label;
} Sample;

/* The first customers have no open complaint, so that closing one can be tried. */
static const Sample samples[] = {
  { CPT_CASE_PAYMENT_COMPLAINT, "smer00127", "Stéphane Mercier",
    "Virement débité, mais non reçu par son bailleur", 30,
    "La banque du bénéficiaire n’a pas encore répondu à la recherche de fonds." },
  { CPT_CASE_UNAUTHORISED_PAYMENT, "vsan00129", "Verónica Sánchez", "No reconoce un pago de 64,90 €", 0,
    .owner = "" },
  { CPT_CASE_PAYMENT_COMPLAINT, "rgon00133", "Rocío González", "Devolución de una compra sin abonar", 6,
    "Pedido el justificante de la devolución al comercio.", .state = "waiting",
    .extension = "El banco del comercio aún no ha respondido." },
  { CPT_CASE_COMPLAINT, "ingu00134", "Inès Nguyen", "Frais de tenue de compte contestés", 2,
    .owner = "camille" },
  { CPT_CASE_DATA_ACCESS, "mgir00135", "Maëlle Girard", "Demande une copie de ses données", 8,
    "Identité vérifiée par téléphone.", .put_off_days = 6 },
  { CPT_CASE_FRAUD, "lord00125", "Lucía Ordóñez", "Llamada de un falso asesor", 3,
    "Facilitó un código por teléfono. Presentará denuncia.", .checked = "call" },
  { CPT_CASE_DEATH, "fcot00143", "François Côté", "Décès annoncé par sa fille", 12, .state = "waiting" },
  { CPT_CASE_FOLLOW_UP, "lleg00121", "Loïc Le Goff", "Obtenir un RIB avant la clôture", 5 },
  { CPT_CASE_PAYMENT_COMPLAINT, "imun00113", "Iñaki Muñoz", "Cree haber pagado dos veces la misma clase", 10,
    .outcome = "rejected", .conclusion = "Son dos clases, y autorizó cada pago.", .days_to_answer = 3,
    .location = PAYMENT "06", .label = "Begoña Ibáñez · 25,00 €" },
  { CPT_CASE_COMPLAINT, "tdas00131", "Théo Da Silva", "Carte reçue avec trois semaines de retard", 95,
    .outcome = "upheld", .conclusion = "Cotisation du trimestre remboursée.", .days_to_answer = 70 },
  { CPT_CASE_UNAUTHORISED_PAYMENT, "npui00140", "Nuria Puig", "Dos pagos tras perder el móvil", 40,
    .outcome = "partly-upheld", .conclusion = "Reembolsado el pago posterior al aviso.",
    .days_to_answer = 1 },
};

static void
set_progress (CptCase *self, const Sample *sample)
{
  if (sample->put_off_days > 0)
    cpt_record_set_date (self, "put-off-until", cpt_date_add_days (cpt_date_today (), sample->put_off_days));
  if (sample->outcome == NULL)
    return;
  g_object_set (self, "state", "closed", "outcome", sample->outcome, "closing-reason", sample->conclusion,
                NULL);
  cpt_record_set_date (self, "closed-on",
                       cpt_date_add_days (cpt_record_get_date (self, "received"), sample->days_to_answer));
}

/* Straight into the tables, since a sample has a past and no journal entry. */
static gboolean
add_sample (CptTxn *txn, CptProfile *profile, const Sample *sample, const char *uid, GError **error)
{
  g_autoptr (CptCase) self =
      g_object_new (CPT_TYPE_CASE, "uid", uid, "kind", cpt_case_kinds[sample->kind].word, "user-id",
                    sample->user_id, "customer-name", sample->name, "title", sample->title, "state",
                    sample->state != NULL ? sample->state : "open", "checked", sample->checked, "extended",
                    sample->extension != NULL, NULL);
  g_autoptr (CptCaseLink) link = g_object_new (CPT_TYPE_CASE_LINK, "kind", "payment", "location",
                                               sample->location, "label", sample->label, NULL);

  cpt_record_set_text (self, "owner", sample->owner != NULL ? sample->owner : cpt_txn_get_agent (txn));
  cpt_record_set_date (self, "received", cpt_date_add_days (cpt_date_today (), -sample->days_ago));
  if (!cpt_case_set_deadlines (self, profile, error) || !cpt_case_table_add (txn, self, error))
    return FALSE;
  set_progress (self, sample);

  g_autofree char *due =
      sample->extension != NULL ? cpt_date_to_iso (cpt_record_get_date (self, "due")) : NULL;
  return cpt_case_table_save (txn, self, error) &&
         cpt_case_table_add_event (txn, self, CPT_CASE_OPEN, NULL, NULL, error) &&
         (sample->location == NULL || cpt_case_table_add_link (txn, self, link, error)) &&
         (due == NULL ||
          cpt_case_table_add_event (txn, self, CPT_CASE_EXTEND, due, sample->extension, error)) &&
         (sample->note == NULL ||
          cpt_case_table_add_event (txn, self, CPT_CASE_NOTE, NULL, sample->note, error)) &&
         (sample->outcome == NULL ||
          cpt_case_table_add_event (txn, self, CPT_CASE_CLOSE, sample->outcome, sample->conclusion, error));
}

static gpointer
add_samples (CptTxn *txn, gpointer profile, GError **error)
{
  for (guint i = 0; *error == NULL && i < G_N_ELEMENTS (samples); i++)
    {
      g_autofree char *uid = g_strdup_printf ("sample-%u", i + 1);
      g_autoptr (CptCase) earlier = cpt_case_table_find (txn, uid, error);

      if (earlier == NULL && *error == NULL)
        add_sample (txn, profile, &samples[i], uid, error);
    }
  return NULL;
}

static const CptDbJob add_job = { CPT_DB_WRITE, add_samples, g_object_unref };

static void
added_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (cpt_db_finish_empty_job (&add_job, result, &error))
    cpt_cases_announce (g_task_get_source_object (task), NULL);
  cpt_desk_release (g_task_get_source_object (task));
  cpt_task_end (task, error);
}

static void
start (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_desk_hold (desk);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &add_job, cpt_record_copy (cpt_desk_get_profile (desk)),
                    cpt_desk_get_cancellable (desk), added_cb, g_task_new (desk, NULL, callback, user_data));
}

static gboolean
finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

const CptSampleStep cpt_case_samples = { "cases", start, finish };
