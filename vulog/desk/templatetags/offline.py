from django import template

from vulog.desk import offline

register = template.Library()


@register.simple_tag
def release() -> str:
    return offline.release()
