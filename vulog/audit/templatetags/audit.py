from django import template

from vulog.clock.typed_times import show_date

register = template.Library()
register.filter(show_date)
