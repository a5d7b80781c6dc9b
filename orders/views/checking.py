from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from orders.document.authenticity import check_order
from vulog.network.models import Person


@login_not_required
@require_safe
def check(request: HttpRequest, code: str = "") -> HttpResponse:
    typed = code or request.GET.get("code", "")
    result = check_order(typed) if typed else None
    order, user = result and result.order, request.user
    context = {
        "typed": typed,
        "check": result,
        "order": order,
        "may_read": order and isinstance(user, Person) and user.may_read(order.post),
    }
    return render(request, "orders/check.html", context, status=404 if typed and not order else 200)
