"""Sends clicks with the ids from FIRST up to END to a topic. Arguments: BROKERS TOPIC FIRST END."""
import json
import sys

from kafka import KafkaProducer

brokers, topic, first, end = sys.argv[1:]
producer = KafkaProducer(bootstrap_servers=brokers)
sent = [producer.send(topic, json.dumps({"id": id, "page": f"/{id % 2}"}).encode()) for id in range(int(first), int(end))]
for message in sent:
    message.get(timeout=60)
