DATABASE = "vulog.storage.backends.DatabaseStorage"


def use_storage(settings, backend):
    settings.STORAGES = settings.STORAGES | {"default": {"BACKEND": backend}}
