from ninja import Field, Schema
from ninja.pagination import LimitOffsetPagination


class Paging(LimitOffsetPagination):
    class Input(Schema):
        limit: int = Field(100, ge=1, le=500, description="How many: 100 unless said, up to 500.")
        offset: int = Field(0, ge=0, le=10**9, description="How many to pass over.")
