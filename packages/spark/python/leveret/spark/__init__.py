"""Vowpal Wabbit's learners as `pyspark.ml` stages, under SynapseML's names. Node does the hashing and learning."""

from ._driver import LeveretError, LeveretWarning
from ._estimators import (
    VowpalWabbitClassificationModel,
    VowpalWabbitClassifier,
    VowpalWabbitContextualBandit,
    VowpalWabbitContextualBanditModel,
    VowpalWabbitGeneric,
    VowpalWabbitGenericModel,
    VowpalWabbitRegressionModel,
    VowpalWabbitRegressor,
)
from ._export import export_model
from ._policy_evaluation import (
    cressieRead,
    cressieReadInterval,
    cressieReadIntervalEmpirical,
    ips,
    register_policyeval_udafs,
    snips,
)
from ._transformers import (
    ComputeModelStatistics,
    VectorZipper,
    VowpalWabbitCSETransformer,
    VowpalWabbitDSJsonTransformer,
    VowpalWabbitFeaturizer,
    VowpalWabbitGenericProgressive,
    VowpalWabbitInteractions,
)

__all__ = [
    "ComputeModelStatistics",
    "LeveretError",
    "LeveretWarning",
    "VectorZipper",
    "VowpalWabbitCSETransformer",
    "VowpalWabbitClassificationModel",
    "VowpalWabbitClassifier",
    "VowpalWabbitContextualBandit",
    "VowpalWabbitContextualBanditModel",
    "VowpalWabbitDSJsonTransformer",
    "VowpalWabbitFeaturizer",
    "VowpalWabbitGeneric",
    "VowpalWabbitGenericModel",
    "VowpalWabbitGenericProgressive",
    "VowpalWabbitInteractions",
    "VowpalWabbitRegressionModel",
    "VowpalWabbitRegressor",
    "cressieRead",
    "cressieReadInterval",
    "cressieReadIntervalEmpirical",
    "export_model",
    "ips",
    "register_policyeval_udafs",
    "snips",
]

# A saved stage names its class, which must stay where it is whichever file defines it.
for _name in __all__:
    globals()[_name].__module__ = __name__
