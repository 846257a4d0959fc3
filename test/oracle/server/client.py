"""Calls a server through Personalizer's published Python client, and prints what came back."""
import json
import sys

from azure.ai.personalizer import PersonalizerClient
from azure.core.credentials import AzureKeyCredential
from azure.core.exceptions import HttpResponseError

endpoint, key = sys.argv[1:]
client = PersonalizerClient(endpoint, AzureKeyCredential(key))
request = {
    "contextFeatures": [{"user": {"city": "Zürich"}}],
    "actions": [{"id": name, "features": [{"topic": name}]} for name in ["sport", "music"]],
    "deferActivation": True,
}
slots = [{"id": "top", "baselineAction": "sport", "excludedActions": ["music"]}, {"id": "side", "baselineAction": "music"}]


def failure(call):
    try:
        call()
    except HttpResponseError as error:
        return [error.status_code, error.error.code]


ranked = client.rank({**request, "eventId": "one/é 1", "excludedActions": ["sport"]})
client.activate(ranked["eventId"])
client.reward(ranked["eventId"], {"value": 1})
page = client.rank_multi_slot({**request, "slots": slots})
client.activate_multi_slot(page["eventId"])
client.reward_multi_slot(page["eventId"], {"reward": [{"slotId": "top", "value": 0}, {"slotId": "side", "value": 0.5}]})
stranger = PersonalizerClient(endpoint, AzureKeyCredential("wrong"))
failures = [failure(lambda: client.rank({"actions": []})), failure(lambda: stranger.rank(request))]
print(json.dumps({"ranked": ranked, "page": page, "failures": failures}))
