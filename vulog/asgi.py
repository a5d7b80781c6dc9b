from vulog import wsgi


def _site() -> object:
    # Its imports need the apps, which `wsgi` has loaded by now.
    from vulog.operations.serving import Site

    return Site(wsgi.application)


application = _site()
