#include "sandbox/users/sbx-users-private.h"

static const struct
{
  SbxUsersCode code;
  const char *message;
} messages[] = {
  { SBX_USERS_TECHNICAL, "Erreur technique" },
  { SBX_USERS_NOT_FOUND, "Aucun utilisateur ne porte cet identifiant" },
  { SBX_USERS_BAD_VALUE, "Un paramètre a une valeur incorrecte" },
  { SBX_USERS_BAD_REQUEST, "La requête est mal formée" },
  { SBX_USERS_UNKNOWN_COUNTRY, "Ce code pays n'existe pas" },
  { SBX_USERS_NO_BANK_ACCOUNT, "Aucun compte bancaire ne peut recevoir le solde" },
  { SBX_USERS_BAD_EMAIL, "L'adresse e-mail est mal formée" },
  { SBX_USERS_YEARLY_LIMIT, "Le solde dépasse le plafond annuel" },
  { SBX_USERS_EMAIL_TAKEN, "L'adresse e-mail appartient à un autre utilisateur" },
  { SBX_USERS_NOT_ALLOWED, "Cette opération n'est pas permise" },
  { SBX_USERS_MINOR, "L'utilisateur est mineur" },
  { SBX_USERS_OUTSIDE_EU, "Le pays de résidence est hors de l'Union européenne" },
  { SBX_USERS_BAD_ALIAS, "L'alias est mal formé ou déjà pris" },
  { SBX_USERS_BAD_PHONE, "Le numéro de téléphone est mal formé ou déjà pris" },
  { SBX_USERS_BAD_NEW_EMAIL, "L'adresse e-mail est mal formée ou déjà prise" },
  { SBX_USERS_BAD_BIRTH_DATE, "La date de naissance est incorrecte" },
  { SBX_USERS_TOKEN_EXPIRED, "Le jeton a expiré" },
  { SBX_USERS_TOKEN_INVALID, "Le jeton n'est pas reconnu" },
  { SBX_USERS_TRANSFER_LIMIT, "Le solde dépasse le plafond par opération" },
  { SBX_USERS_MISSING, "Il manque un paramètre obligatoire" },
  { SBX_USERS_ID_TAKEN, "Cet identifiant est déjà pris" },
  { SBX_USERS_BAD_YEAR, "L'année est incorrecte" },
  { SBX_USERS_BAD_MONTH, "Le mois est incorrect" },
  { SBX_USERS_BAD_FILENAME, "Aucune archive ne porte ce nom" },
  { SBX_USERS_AMERICAN, "Les personnes nées aux États-Unis ne sont pas acceptées" },
  { SBX_USERS_TOO_OLD, "L'utilisateur a cent ans ou plus" },
  { SBX_USERS_MINOR_AT_HOME, "L'utilisateur est mineur dans son pays de naissance" },
  { SBX_USERS_BAD_ACTIVITY, "L'activité ne figure pas dans la nomenclature" },
  { SBX_USERS_BAD_ADDRESS, "L'adresse n'est pas reconnue" },
  { SBX_USERS_BAD_BIRTH_CITY, "La ville de naissance n'est pas reconnue" },
};

guint
sbx_users_status (SbxUsersCode code)
{
  if (code == SBX_USERS_NOT_ALLOWED || code == SBX_USERS_TOKEN_EXPIRED || code == SBX_USERS_TOKEN_INVALID)
    return SOUP_STATUS_UNAUTHORIZED;
  return code == SBX_USERS_NOT_FOUND ? SOUP_STATUS_NOT_FOUND : SOUP_STATUS_BAD_REQUEST;
}

JsonNode *
sbx_users_error (SbxUsersCode code)
{
  const char *message = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (messages); i++)
    if (messages[i].code == code)
      message = messages[i].message;
  return sbx_json ("{'Code':%d,'ErrorMessage':%s,'Title':'','Priority':2,'Date':%S,'OperationId':%S}", code,
                   message, sbx_format_time (sbx_now (), SBX_ZONED_TIME), g_uuid_string_random ());
}

void
sbx_users_reply (SbxRequest *request, guint status, JsonNode *json)
{
  sbx_reply_json (request, status, json);
  sbx_reply_header (request, "Content-Type", SBX_USERS_TYPE);
}

void
sbx_users_fail_with (SbxRequest *request, guint status, SbxUsersCode code)
{
  g_autoptr (JsonNode) error = sbx_users_error (code);

  sbx_users_reply (request, status, error);
}

void
sbx_users_fail (SbxRequest *request, SbxUsersCode code)
{
  sbx_users_fail_with (request, sbx_users_status (code), code);
}
