"""The HTTP API: one route for all commands, a route for each query, and their OpenAPI."""

from fastapi import APIRouter

from . import bills, commands, description, invoices, network, office, points, requests

router = APIRouter(responses=description.PROBLEMS)
for module in (commands, points, bills, invoices, requests, network, office, description):
    router.include_router(module.router)
