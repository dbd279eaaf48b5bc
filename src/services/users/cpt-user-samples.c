#include "services/users/cpt-user-samples.h"

#include "desk/cpt-desk.h"
#include "store/shared/cpt-closure-tables.h"
#include "store/shared/cpt-note-table.h"

static const struct
{
  const char *user_id;
  const char *text;
} notes[] = {
  { "lleg00121",
    "Souhaite clôturer son compte. Il lui reste un solde, et aucun compte bancaire où le virer." },
  { "nlef00115", "Joignable seulement l’après-midi." },
};

/* A customer who has a note already, or who was erased, gets none. */
static gpointer
add_notes (CptTxn *txn, gpointer data, GError **error)
{
  for (guint i = 0; *error == NULL && i < G_N_ELEMENTS (notes); i++)
    {
      g_autoptr (GListModel) kept = cpt_note_table_list (txn, notes[i].user_id, error);

      if (kept != NULL && g_list_model_get_n_items (kept) == 0 &&
          !cpt_erased_customers_have (txn, notes[i].user_id, error))
        {
          G_GNUC_UNUSED g_autoptr (CptCustomerNote) note =
              cpt_note_table_add (txn, notes[i].user_id, notes[i].text, error);
        }
    }
  return NULL;
}

static const CptDbJob add_job = { CPT_DB_WRITE, add_notes };

static void
start (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &add_job, NULL, cpt_desk_get_cancellable (desk), callback,
                    user_data);
}

static gboolean
finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_empty_job (&add_job, result, error);
}

const CptSampleStep cpt_user_samples = { "users", start, finish };
