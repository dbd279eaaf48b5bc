#include "store/cpt-desk-schema.h"

#include "store/cpt-schema-resource.h"
#include "store/cpt-upgrade.h"
#include "store/shared/cpt-journal-private.h"

static const CptMigration migrations[] = {
  { 1, "/schema/desk-1.sql" },
  { 2, "/schema/desk-2.sql" },
  { 3, "/schema/desk-3.sql" },
  { 4, "/schema/desk-4.sql" },
  { 5, "/schema/desk-5-card-numbers.sql" },
  { 5, "/schema/desk-5-open.sql" },
  { 5, "/schema/shared-1-customers.sql" },
  { 5, "/schema/shared-1-journal.sql" },
  { 5, "/schema/shared-1-payments.sql" },
  { 5, "/schema/shared-1-services.sql" },
  { 5, "/schema/shared-1-cases.sql" },
  { 5, "/schema/shared-1-marks.sql" },
  { 5, "/schema/shared-1-reconciliation.sql" },
  { 5, "/schema/shared-1-books.sql" },
  { 5, "/schema/shared-1-site-rules.sql" },
  { 5, "/schema/shared-1-periods.sql" },
  { 5, "/schema/shared-1-safeguarding.sql" },
  { 5, "/schema/desk-5-journal.sql" },
  { 5, "/schema/desk-5-customers.sql" },
  { 5, NULL, cpt_upgrade_payments },
  { 5, NULL, cpt_upgrade_decisions },
  { 5, "/schema/desk-5-close.sql" },
  { 5, NULL, cpt_journal_start_chain },
  { 5, "/schema/desk-5-arrival.sql" },
};

const CptSchema *
cpt_desk_schema (void)
{
  /* An intent must be on the disk before its request leaves, and erased details must not linger in
   * free pages or a write-ahead log. */
  static const CptSchema schema = {
    "PRAGMA synchronous = EXTRA; PRAGMA secure_delete = ON; PRAGMA foreign_keys = ON",
    cpt_schema_get_resource, migrations, G_N_ELEMENTS (migrations)
  };

  return &schema;
}
