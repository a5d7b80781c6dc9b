import hashlib
from typing import Self

from django.db import models


class StoredFile(models.Model):
    """An order's PDF or an attachment, named by the hash that a record holds.

    It lives in the database so that it commits, and is backed up, with that record.
    """

    sha256 = models.CharField(primary_key=True, max_length=64)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.sha256

    @classmethod
    def keep(cls, content: bytes) -> Self:
        file = cls(sha256=hashlib.sha256(content).hexdigest(), content=content)
        if not cls.objects.filter(sha256=file.sha256).exists():
            cls.objects.bulk_create([file], ignore_conflicts=True)
        return file
