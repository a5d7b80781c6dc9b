"""The REST API."""

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["vulog.api.authentication.BearerToken"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["vulog.api.parsing.StorableJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "vulog.api.paging.NewestFirst",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "vulog.api.errors.answer_error",
    "URL_FORMAT_OVERRIDE": None,
}

SPECTACULAR_SETTINGS = {
    "TITLE": "vulog",
    "VERSION": "1",
    "DESCRIPTION": (
        "A railway post's books, with the permissions of the token's owner. "
        "Every write needs an `Idempotency-Key`; sent again, it answers as before and writes "
        "nothing. Messages are Hungarian unless `Accept-Language` asks for English."
    ),
    # The schema needs loaded rulebooks, and `check --deploy` must pass before there are any.
    "ENABLE_DJANGO_DEPLOY_CHECK": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "SCHEMA_PATH_PREFIX": r"/api/v1(/posts/\{post\}(?=/.))?",
    "POSTPROCESSING_HOOKS": ["vulog.api.schema.add_rulebook_values"],
}
