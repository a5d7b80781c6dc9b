from django.db import models


class Piece(models.Model):
    """A part of a file that `DatabaseStorage` keeps. Backups leave these out."""

    name = models.CharField(max_length=255)
    number = models.PositiveIntegerField()
    content = models.BinaryField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["name", "number"], name="one_piece"),)

    def __str__(self) -> str:
        return f"{self.name} #{self.number}"
