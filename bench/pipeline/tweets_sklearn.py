"""The tweets example in scikit-learn: the same tokens, logistic loss and ten passes."""
import csv
import json
import sys
import time

from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import SGDClassifier
from sklearn.metrics import roc_auc_score


def read(name):
    with open(f"{sys.argv[1]}/{name}", newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


start = time.perf_counter()
train = read("sentiment140-train.csv")[1:]
test = [row for row in read("sentiment140-test.csv") if row[0] != "2"]
vectorizer = CountVectorizer(tokenizer=str.split, token_pattern=None, max_features=2**18)
# It shuffles the rows itself.
model = SGDClassifier(loss="log_loss", max_iter=10, tol=None, random_state=1)
model.fit(vectorizer.fit_transform(row[-1] for row in train), [row[0] == "4" for row in train])
scores = model.decision_function(vectorizer.transform(row[-1] for row in test))
auc = roc_auc_score([row[0] == "4" for row in test], scores)
print(json.dumps({"auc": auc, "jobSeconds": time.perf_counter() - start}))
