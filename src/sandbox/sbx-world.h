/* The invented customers, the same in every service and on every run. Each is derived from an index. */

#pragma once

#include "core/cpt-date.h"

G_BEGIN_DECLS

#define SBX_MAX_PEOPLE 90000
#define SBX_BANK_CODE "19999"
#define SBX_BRANCH_CODE "00001"
#define SBX_BIC "SANDFRPPXXX"

/* The indexes of the well-known customers. They exist however small the world is. */
enum
{
  SBX_HELENE,
  SBX_INAKI,
  SBX_WORKSHOP, /* a company, like SBX_COMPANY */
  SBX_IN_DEBT,
  SBX_KYC_REFUSED,
  SBX_BLOCKED,
  SBX_COMPANY,
  SBX_LONG_NAME,
  SBX_KYC_PENDING,
  SBX_NO_BANK_ACCOUNT, /* has money and nowhere to send it */
  SBX_WEALTHY,         /* has more than one transfer may carry */
  SBX_AT_YEARLY_LIMIT,
  SBX_CLOSED,
  SBX_FROZEN,
  SBX_N_KNOWN,
};

typedef enum
{
  SBX_STATUS_UNCONFIRMED = 0,
  SBX_STATUS_OK = 1,
  SBX_STATUS_FROZEN = 2,
  SBX_STATUS_ON_THE_FLY = 3,
  SBX_STATUS_CLOSING = 4,
  SBX_STATUS_CLOSED = 5,
  SBX_STATUS_WAITING_KYC = 6,
  SBX_STATUS_BLOCKED = 7,
} SbxStatus;

/* Four of the ten KYC statuses, which are numbered from 0. */
enum
{
  SBX_KYC_STATUS_INCOMPLETE = 0,
  SBX_KYC_STATUS_PENDING = 1,
  SBX_KYC_STATUS_REFUSED = 2,
  SBX_KYC_STATUS_ACCEPTED = 3,
  SBX_N_KYC_STATUSES = 10,
};

typedef struct
{
  guint index;
  const char *user_id;       /* "hdur00112" */
  const char *originator;    /* 10 digits, from 6000000001 */
  const char *cardholder_id; /* from "686" */
  gboolean is_woman;
  const char *first_name;
  const char *last_name;
  const char *name;       /* both */
  const char *company;    /* (nullable) */
  const char *legal_name; /* the company, or else the name */
  const char *alias;
  const char *email;
  const char *phone; /* as typed in the country: "0639980000", "+34600000001" */
  const char *e164;
  const char *street;
  const char *zip_code;
  const char *city;
  const char *country; /* "FR" or "ES" */
  const char *birth_city;
  CptDate birth_date;
  CptDate joined;
  const char *account_number; /* the 11 digits of the RIB in the IBAN */
  const char *iban;           /* of the main sub-account */
  SbxStatus status;
  guint kyc;
  gint64 balance; /* in euro cents, as is the debt */
  gint64 debt;
} SbxPerson;

typedef struct SbxWorld SbxWorld;

SbxWorld *sbx_world_new (guint size, CptDate today);
void sbx_world_free (SbxWorld *self);

guint sbx_world_size (SbxWorld *self);

/* The day on which the state was made. Invented dates count back from it. */
CptDate sbx_world_today (SbxWorld *self);

/* Any @index under SBX_MAX_PEOPLE gives someone. Returns: (transfer none) */
const SbxPerson *sbx_world_get (SbxWorld *self, guint index);

/* Finds someone by user id, originator number or cardholder id. Returns: (transfer none) (nullable) */
const SbxPerson *sbx_world_find (SbxWorld *self, const char *id);

/* Returns: (transfer full): the IBAN of the account @number at the sandbox's bank. */
char *sbx_world_make_iban (guint64 number);

/* A number under @bound that depends only on @seed and @salt. */
guint sbx_pick (guint seed, guint salt, guint bound);

#define SBX_PICK(array, seed, salt) ((array)[sbx_pick (seed, salt, G_N_ELEMENTS (array))])

G_END_DECLS
